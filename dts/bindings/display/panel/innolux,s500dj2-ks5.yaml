# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/panel/innolux,s500dj2-ks5.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Innolux S500DJ2-KS5 50-inch V-by-One HS panel

maintainers:
  - The vbyone project <maintainers@vbyone.invalid>

description:
  3840x2160 on eight lanes, with a 24 V backlight converter. It has I2C pins,
  whose commands the datasheet does not give.

allOf:
  - $ref: innolux,vbyone-common.yaml#
  - $ref: vbyone-i2c.yaml#
  - $ref: vbyone-i2c-init.yaml#

properties:
  compatible:
    const: innolux,s500dj2-ks5

  power-to-i2c-delay-ms:
    description: Assumed.
    default: 670

  i2c-to-power-off-delay-ms:
    description: Assumed.
    default: 150

unevaluatedProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    panel {
        compatible = "innolux,s500dj2-ks5";
        power-supply = <&panel_12v>;
        lock-gpios = <&gpio 0 GPIO_ACTIVE_LOW>;
        backlight-supply = <&backlight_24v>;
        pwms = <&pwm 0 6250000 0>;
        backlight-enable-gpios = <&gpio 1 GPIO_ACTIVE_HIGH>;
        backlight-fault-gpios = <&gpio 2 GPIO_ACTIVE_HIGH>;
        i2c-parent = <&i2c1>;

        port {
            endpoint {
                remote-endpoint = <&encoder_out>;
            };
        };
    };
