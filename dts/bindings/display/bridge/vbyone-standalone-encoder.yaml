# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/bridge/vbyone-standalone-encoder.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: V-by-One HS transmitter whose source is not linked to it

maintainers:
  - The vbyone project <maintainers@vbyone.invalid>

description:
  A converter that needs no programming, and that its source takes for a
  monitor, as on an HDMI port. Only its signal pin or the panel's LOCKN shows
  whether there is video, so it needs signal-gpios unless the panel has
  lock-gpios.

properties:
  compatible:
    const: vbyone-standalone-encoder

  power-supply:
    description: The converter's supply.

  powerdown-gpios:
    maxItems: 1
    description:
      Active means that the lanes are not driven. It must affect neither
      hot-plug nor the signal pin.

  signal-gpios:
    maxItems: 1
    description: Active while the source sends video.

  signal-timeout-ms:
    description:
      The longest gap in the signal, such as that of a change of mode, through
      which the panel keeps its supply. The default is assumed.
    default: 2000
    maximum: 60000

  port:
    $ref: /schemas/graph.yaml#/properties/port
    description: V-by-One HS output to the panel.

required:
  - compatible
  - powerdown-gpios
  - port

dependencies:
  signal-timeout-ms: [ signal-gpios ]

additionalProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    encoder {
        compatible = "vbyone-standalone-encoder";
        power-supply = <&encoder_3v3>;
        powerdown-gpios = <&gpio 4 GPIO_ACTIVE_LOW>;
        signal-gpios = <&gpio 5 GPIO_ACTIVE_HIGH>;

        port {
            endpoint {
                remote-endpoint = <&panel_in>;
            };
        };
    };
