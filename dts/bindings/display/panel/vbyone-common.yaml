# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/panel/vbyone-common.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Common properties of V-by-One HS panels

maintainers:
  - The vbyone project <maintainers@vbyone.invalid>

description:
  What every V-by-One HS panel has. Each delay is the least time between two
  edges at the panel's connector. Where a panel's binding gives a default, the
  property overrides it, for example to allow for a slow supply.

properties:
  label:
    $ref: panel-common.yaml#/properties/label

  rotation:
    $ref: panel-common.yaml#/properties/rotation

  port:
    $ref: /schemas/graph.yaml#/$defs/port-base
    unevaluatedProperties: false

    properties:
      endpoint:
        $ref: /schemas/media/video-interfaces.yaml#
        unevaluatedProperties: false

        properties:
          bus-width:
            description:
              What a controller that is linked straight to the panel is asked
              to send.
            enum: [ 24, 30 ]
            default: 30

  power-supply:
    description: The logic supply.

  off-at-boot:
    type: boolean
    description:
      Nothing powers the panel before Linux, and it has been off since the
      board was reset. So a supply that is found off has rested since the kernel
      started. Not for a board that can restart with the panel on, as by a
      watchdog, in less than the off time.

  lock-gpios:
    maxItems: 1
    description:
      LOCKN. Active means that the receiver is locked, so a direct connection
      is GPIO_ACTIVE_LOW. With it, video counts as valid only while locked.

  lock-timeout-ms:
    description:
      How long the receiver may stay unlocked before it needs a power cycle.
      No datasheet gives this time, so the default is assumed. With 0, the
      panel is never power-cycled.
    default: 2000
    maximum: 60000

  power-to-video-delay-ms:
    description: From switching the logic supply on to driving the lanes.
    maximum: 60000

  video-to-light-delay-ms:
    description: From valid video to switching the backlight on.
    maximum: 60000

  dark-to-video-off-delay-ms:
    description: From switching the backlight off to the end of video.
    maximum: 60000

  video-off-to-power-off-delay-ms:
    description: From the end of video to switching the logic supply off.
    maximum: 60000

  off-on-delay-ms:
    description: From switching the logic supply off to switching it on again.
    maximum: 60000

  video-start-latency-ms:
    description: Video may start this long after its source says that it has.
    default: 0
    maximum: 60000

  video-stop-latency-ms:
    description: Video may go on this long after its source says that it has stopped.
    default: 0
    maximum: 60000

patternProperties:
  "^pin-":
    type: object
    additionalProperties: false
    description:
      A further input of the panel, which is active while the panel is on.
      There may be eight.

    properties:
      gpios:
        maxItems: 1

      before-power-on-ms:
        description: From making it active to switching the logic supply on.
        maximum: 60000

      after-power-off-ms:
        description: From switching the logic supply off to releasing it.
        maximum: 60000

      after-power-on-ms:
        description: From switching the logic supply on to making it active.
        maximum: 60000

      before-video-ms:
        description: From making it active to driving the lanes.
        maximum: 60000

      before-power-off-ms:
        description: From releasing it to switching the logic supply off.
        maximum: 60000

      off-state:
        $ref: /schemas/types.yaml#/definitions/string
        description: What it is once released.
        enum: [ inactive, floating, unchanged ]
        default: inactive

    required:
      - gpios

    oneOf:
      - required:
          - before-power-on-ms
      - required:
          - after-power-on-ms

    dependencies:
      after-power-off-ms: [ before-power-on-ms ]
      before-video-ms: [ after-power-on-ms ]
      before-power-off-ms: [ after-power-on-ms ]

required:
  - compatible
  - port
  - power-supply

additionalProperties: true
