# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/panel/vbyone-converter.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Built-in backlight converter of a V-by-One HS panel

maintainers:
  - The vbyone project <maintainers@vbyone.invalid>

description:
  The converter is switched on in the order supply, PWM, BLON, and off in the
  reverse order. Another order can damage it. Its steps interleave with those of
  the panel's logic, so it is part of the panel's node.

properties:
  pwms:
    maxItems: 1
    description: The dimming input.

  pwm-resolution-bits:
    description:
      How finely the PWM controller sets the duty at the period in pwms, rounded
      down. The default is assumed, and counts only if the controller cannot be
      measured by reading it back.
    default: 8
    minimum: 4
    maximum: 16

  pwm-min-duty-percent:
    description:
      The lowest duty at which the converter may be lit, which is that of level
      1. A known panel's default is its datasheet's, and can only be raised.
    minimum: 1
    maximum: 99

  backlight-enable-gpios:
    maxItems: 1
    description: BLON. Active means on.

  backlight-supply:
    description: The converter's supply, where the board can switch it.

  backlight-fault-gpios:
    maxItems: 1
    description:
      ERR or DET. Active means a fault, so an open collector that is low while
      healthy is GPIO_ACTIVE_HIGH.

  default-brightness-level:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      The level at start, on a perceptual scale. 0 is dark, 1 is the lowest
      legal duty, and 1023 is 100%.
    default: 1023
    maximum: 1023

  '#cooling-cells':
    description:
      Cooling state n, from 0 to 9, caps the duty at (100 - 10 n)%. State 10
      caps it at the lowest legal duty.
    const: 2

  backlight-power-to-pwm-delay-ms:
    description: From switching the converter's supply on to the start of PWM.
    maximum: 60000

  pwm-to-light-delay-ms:
    description: From the start of PWM, at a steady duty, to BLON.
    maximum: 60000

  light-to-duty-change-delay-ms:
    description: From BLON to the first change of duty.
    maximum: 60000

  backlight-off-delay-ms:
    description:
      From the fall of BLON to its next rise, or to switching the converter's
      supply off.
    maximum: 60000

  backlight-power-on-off-delay-ms:
    description:
      From switching the converter's supply on to switching it off. The default
      is assumed.
    default: 20
    maximum: 60000

  backlight-power-off-on-delay-ms:
    description:
      From switching the converter's supply off to switching it on again. The
      default is assumed, and is 1000 unless the panel's binding says otherwise.
    maximum: 60000

  backlight-power-stagger-ms:
    description:
      From switching the converter's supply on to switching on that of another
      panel with this property, so that their inrush currents do not add up.
    default: 0
    maximum: 60000

  fault-blanking-delay-ms:
    description:
      How long after BLON the fault pin means nothing. The default is assumed.
    default: 500
    maximum: 60000

  fault-debounce-delay-ms:
    description:
      How long the fault pin must stay active to count. The default is assumed.
    default: 50
    maximum: 60000

dependencies:
  pwms: [ backlight-enable-gpios ]
  backlight-enable-gpios: [ pwms ]
  pwm-resolution-bits: [ pwms ]
  pwm-min-duty-percent: [ pwms ]
  backlight-supply: [ pwms ]
  backlight-fault-gpios: [ pwms ]
  default-brightness-level: [ pwms ]
  '#cooling-cells': [ pwms ]
  backlight-power-to-pwm-delay-ms: [ pwms ]
  pwm-to-light-delay-ms: [ pwms ]
  light-to-duty-change-delay-ms: [ pwms ]
  backlight-off-delay-ms: [ pwms ]
  backlight-power-on-off-delay-ms: [ pwms ]
  backlight-power-off-on-delay-ms: [ pwms ]
  backlight-power-stagger-ms: [ backlight-supply ]
  fault-blanking-delay-ms: [ pwms ]
  fault-debounce-delay-ms: [ pwms ]

additionalProperties: true
