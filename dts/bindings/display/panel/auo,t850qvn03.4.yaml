# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/panel/auo,t850qvn03.4.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: AUO T850QVN03.4 85-inch V-by-One HS open cell

maintainers:
  - The vbyone project <maintainers@vbyone.invalid>

description:
  3840x2160 on eight lanes in two sections. The cell has no backlight of its
  own. Its VCOM chip answers at I2C address 0x74, at up to 350 kHz.

allOf:
  - $ref: vbyone-common.yaml#
  - $ref: vbyone-i2c.yaml#

properties:
  compatible:
    const: auo,t850qvn03.4

  backlight:
    $ref: panel-common.yaml#/properties/backlight

  wp-gpios:
    maxItems: 1
    description:
      WP of the VCOM chip. Active means protected, so a direct connection is
      GPIO_ACTIVE_LOW.

  power-to-video-delay-ms:
    description: The longest t1, plus t2.
    default: 70
    minimum: 70

  video-to-light-delay-ms:
    description: t3.
    default: 640
    minimum: 640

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

  power-to-i2c-delay-ms:
    description: The longest t1, plus t8.
    default: 670
    minimum: 670

  i2c-to-power-off-delay-ms:
    description: t9.
    default: 150
    minimum: 150

  vcom-reset-delay-ms:
    description: How long the VCOM chip takes to reset. Assumed.
    default: 100
    maximum: 60000

  vcom-store-delay-ms:
    description: How long the VCOM chip takes to store a code. Assumed.
    default: 1000
    maximum: 60000

unevaluatedProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    panel {
        compatible = "auo,t850qvn03.4";
        power-supply = <&panel_12v>;
        lock-gpios = <&gpio 0 GPIO_ACTIVE_LOW>;
        backlight = <&backlight>;
        i2c-parent = <&i2c1>;
        wp-gpios = <&gpio 1 GPIO_ACTIVE_LOW>;

        port {
            endpoint {
                remote-endpoint = <&encoder_out>;
            };
        };
    };
