# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/panel/innolux,s485aj1-a01.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Innolux S485AJ1-A01 48.5-inch V-by-One HS bar panel

maintainers:
  - The vbyone project <maintainers@vbyone.invalid>

description:
  It takes 3840x2160 on eight lanes and shows the first 720 lines. It has a 24
  V backlight converter.

allOf:
  - $ref: innolux,vbyone-common.yaml#

properties:
  compatible:
    const: innolux,s485aj1-a01

unevaluatedProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    panel {
        compatible = "innolux,s485aj1-a01";
        power-supply = <&panel_12v>;
        lock-gpios = <&gpio 0 GPIO_ACTIVE_LOW>;
        backlight-supply = <&backlight_24v>;
        pwms = <&pwm 0 6250000 0>;
        backlight-enable-gpios = <&gpio 1 GPIO_ACTIVE_HIGH>;
        backlight-fault-gpios = <&gpio 2 GPIO_ACTIVE_HIGH>;

        port {
            endpoint {
                remote-endpoint = <&encoder_out>;
            };
        };
    };
