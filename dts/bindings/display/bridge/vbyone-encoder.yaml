# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/bridge/vbyone-encoder.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: V-by-One HS transmitter that needs no programming

maintainers:
  - The vbyone project <maintainers@vbyone.invalid>

description:
  A chip or FPGA that turns a video stream into V-by-One HS, and that is set up
  by straps or by its own firmware.

properties:
  compatible:
    const: vbyone-encoder

  power-supply:
    description: The transmitter's supply.

  powerdown-gpios:
    maxItems: 1
    description:
      Active means that the lanes are not driven. Without it, they follow the
      input, which may start before the panel has power.

  source-fills-black:
    type: boolean
    description:
      The display controller sends black for lines that no plane covers, so a
      bar panel needs a picture for its visible lines only.

  ports:
    $ref: /schemas/graph.yaml#/properties/ports

    properties:
      port@0:
        $ref: /schemas/graph.yaml#/$defs/port-base
        unevaluatedProperties: false
        description: Video input, RGB at 24 or 30 bpp.

        properties:
          endpoint:
            $ref: /schemas/media/video-interfaces.yaml#
            unevaluatedProperties: false

            properties:
              bus-width:
                description: With 24, the input is never 30 bpp.
                enum: [ 24, 30 ]
                default: 30

      port@1:
        $ref: /schemas/graph.yaml#/properties/port
        description: V-by-One HS output, to the panel or to a bridge before it.

    required:
      - port@0
      - port@1

required:
  - compatible
  - ports

additionalProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    encoder {
        compatible = "vbyone-encoder";
        power-supply = <&encoder_3v3>;
        powerdown-gpios = <&gpio 4 GPIO_ACTIVE_LOW>;

        ports {
            #address-cells = <1>;
            #size-cells = <0>;

            port@0 {
                reg = <0>;

                endpoint {
                    remote-endpoint = <&display_out>;
                };
            };

            port@1 {
                reg = <1>;

                endpoint {
                    remote-endpoint = <&panel_in>;
                };
            };
        };
    };
