# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/panel/panel-vbyone.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Generic V-by-One HS panel

maintainers:
  - The vbyone project <maintainers@vbyone.invalid>

description:
  A V-by-One HS panel that takes RGB, described wholly by its node.
  Timings count whole pixels, where datasheets often count the clocks of one
  lane. The backlight is a separate device, a built-in converter, or absent.

allOf:
  - $ref: vbyone-common.yaml#
  - $ref: vbyone-converter.yaml#
  - $ref: vbyone-i2c.yaml#
  - $ref: vbyone-i2c-init.yaml#
  - $ref: vbyone-local-dimming.yaml#
  - if:
      required:
        - pwms
    then:
      properties:
        backlight: false
  - if:
      properties:
        byte-mode:
          const: 3
      required:
        - byte-mode
    then:
      properties:
        bits-per-color:
          const: 8
      required:
        - bits-per-color

properties:
  compatible:
    oneOf:
      - const: panel-vbyone
      - items:
          - {} # the panel's own name
          - const: panel-vbyone

  width-mm:
    description: Width of the visible area.
    minimum: 1
    maximum: 20000

  height-mm:
    description: Height of the visible area.
    minimum: 1
    maximum: 20000

  panel-timing:
    $ref: panel-timing.yaml#
    description:
      The typical values make the mode. The ranges of the clock and of the two
      totals, which are the sums of their parts, bound any other mode.

  display-timings:
    $ref: display-timings.yaml#
    description:
      Up to 16 timings, each read like panel-timing, all with the same hactive
      and vactive.

  frame-rate-range-hz:
    description: The lowest and the highest frame rate, for all timings.
    items:
      - items:
          - minimum: 1
          - minimum: 1
            maximum: 1000

  line-rate-range-hz:
    description: The lowest and the highest line rate, for all timings.
    items:
      - items:
          - minimum: 1
          - minimum: 1
            maximum: 10000000

  lane-count:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The number of lanes. hactive must divide by it.
    enum: [ 1, 2, 4, 8, 16, 32 ]

  lane-sections:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      The number of side-by-side parts of the screen that each have lanes of
      their own. It must divide lane-count.
    enum: [ 1, 2, 4, 8, 16, 32 ]

  htotal-multiple:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: What horizontal totals must divide by, if not by lane-count.
    minimum: 1
    maximum: 32

  bits-per-color:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: 8 for a panel that takes 24 bpp, and 10 for 30 bpp.
    enum: [ 8, 10 ]
    default: 10

  byte-mode:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The bytes that carry a pixel on a lane. Three hold only 24 bpp.
    enum: [ 3, 4 ]
    default: 4

  visible-lines:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      For a bar panel, how many of the vactive lines it shows, from the top.
    minimum: 1

  backlight:
    $ref: panel-common.yaml#/properties/backlight

  pwm-frequency-range-hz:
    description: The lowest and the highest PWM frequency of the converter.
    items:
      - items:
          - minimum: 1
          - minimum: 1
            maximum: 1000000

  pwm-max-partial-duty-percent:
    description:
      Duties above this one and below 100% are forbidden. It must be above
      pwm-min-duty-percent.
    minimum: 2
    maximum: 100

required:
  - width-mm
  - height-mm
  - lane-count
  - power-to-video-delay-ms
  - video-to-light-delay-ms
  - dark-to-video-off-delay-ms
  - video-off-to-power-off-delay-ms
  - off-on-delay-ms

oneOf:
  - required:
      - panel-timing
  - required:
      - display-timings

dependencies:
  pwms:
    - pwm-frequency-range-hz
    - pwm-min-duty-percent
    - backlight-power-to-pwm-delay-ms
    - pwm-to-light-delay-ms
    - light-to-duty-change-delay-ms
    - backlight-off-delay-ms
  pwm-frequency-range-hz: [ pwms ]
  pwm-max-partial-duty-percent: [ pwms ]
  i2c-parent:
    - power-to-i2c-delay-ms
    - i2c-to-power-off-delay-ms

unevaluatedProperties: false

examples:
  - |
    panel {
        compatible = "panel-vbyone";
        power-supply = <&panel_12v>;
        backlight = <&backlight>;
        width-mm = <1872>;
        height-mm = <1053>;
        lane-count = <8>;
        lane-sections = <2>;
        frame-rate-range-hz = <47 63>;
        line-rate-range-hz = <120000 139200>;

        power-to-video-delay-ms = <70>;
        video-to-light-delay-ms = <640>;
        dark-to-video-off-delay-ms = <0>;
        video-off-to-power-off-delay-ms = <0>;
        off-on-delay-ms = <1000>;

        panel-timing {
            clock-frequency = <528000000 594000000 616000000>;
            hactive = <3840>;
            hfront-porch = <16 176 576>;
            hsync-len = <88>;
            hback-porch = <296>;
            vactive = <2160>;
            vfront-porch = <8 8 473>;
            vsync-len = <10>;
            vback-porch = <22 72 72>;
        };

        port {
            endpoint {
                remote-endpoint = <&encoder_out>;
            };
        };
    };
