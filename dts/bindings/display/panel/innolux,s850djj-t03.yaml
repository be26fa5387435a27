# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/panel/innolux,s850djj-t03.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Innolux S850DJJ-T03 85-inch V-by-One HS panel

maintainers:
  - The vbyone project <maintainers@vbyone.invalid>

description:
  3840x2160 on eight lanes, with 24 V backlight converters and local dimming.

allOf:
  - $ref: innolux,vbyone-common.yaml#
  - $ref: vbyone-local-dimming.yaml#

properties:
  compatible:
    const: innolux,s850djj-t03

  local-dimming-delay-ms:
    description: Assumed.
    default: 0

unevaluatedProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    panel {
        compatible = "innolux,s850djj-t03";
        power-supply = <&panel_12v>;
        lock-gpios = <&gpio 0 GPIO_ACTIVE_LOW>;
        backlight-supply = <&backlight_24v>;
        pwms = <&pwm 0 6250000 0>;
        backlight-enable-gpios = <&gpio 1 GPIO_ACTIVE_HIGH>;
        backlight-fault-gpios = <&gpio 2 GPIO_ACTIVE_HIGH>;
        local-dimming-gpios = <&gpio 3 GPIO_ACTIVE_HIGH>;

        port {
            endpoint {
                remote-endpoint = <&encoder_out>;
            };
        };
    };
