# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/panel/auo,p650qvf03.0.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: AUO P650QVF03.0 65-inch V-by-One HS panel

maintainers:
  - The vbyone project <maintainers@vbyone.invalid>

description:
  3840x2160 on eight lanes, with a 24 V backlight converter that takes PWM at
  200 Hz to 20 kHz.

allOf:
  - $ref: vbyone-common.yaml#
  - $ref: vbyone-converter.yaml#
  - $ref: vbyone-local-dimming.yaml#

properties:
  compatible:
    const: auo,p650qvf03.0

  power-to-video-delay-ms:
    description: The longest t1, plus t2.
    default: 70
    minimum: 70

  video-to-light-delay-ms:
    description: t3.
    default: 800
    minimum: 800

  dark-to-video-off-delay-ms:
    description: t4.
    default: 0

  video-off-to-power-off-delay-ms:
    description: t5.
    default: 0

  off-on-delay-ms:
    description: t7.
    default: 1000
    minimum: 1000

  backlight-power-off-on-delay-ms:
    description: Assumed, in case T6 is an off time.
    default: 1200

  backlight-power-to-pwm-delay-ms:
    description: T1 plus T2.
    default: 270
    minimum: 270

  pwm-to-light-delay-ms:
    description: T3.
    default: 200
    minimum: 200

  light-to-duty-change-delay-ms:
    description: The datasheet sets no limit.
    default: 0

  backlight-off-delay-ms:
    description: T4 and T5.
    default: 0

  local-dimming-delay-ms:
    description: Assumed.
    default: 1200

required:
  - pwms
  - backlight-enable-gpios

unevaluatedProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    panel {
        compatible = "auo,p650qvf03.0";
        power-supply = <&panel_12v>;
        lock-gpios = <&gpio 0 GPIO_ACTIVE_LOW>;
        backlight-supply = <&backlight_24v>;
        pwms = <&pwm 0 1000000 0>;
        backlight-enable-gpios = <&gpio 1 GPIO_ACTIVE_HIGH>;
        backlight-fault-gpios = <&gpio 2 GPIO_ACTIVE_HIGH>;
        local-dimming-gpios = <&gpio 3 GPIO_ACTIVE_HIGH>;

        port {
            endpoint {
                remote-endpoint = <&encoder_out>;
            };
        };
    };
