# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/bridge/vbyone-amlogic-encoder.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: V-by-One HS output of an Amlogic SoC

maintainers:
  - The vbyone project <maintainers@vbyone.invalid>

description:
  Joins one LCD output of an Amlogic SoC to a panel. That output's own node
  gives the timing and the lanes, which must be ones that the panel takes. It
  must switch no supply and no backlight.

properties:
  compatible:
    const: vbyone-amlogic-encoder

  amlogic,lcd:
    $ref: /schemas/types.yaml#/definitions/phandle
    description: The LCD output that drives the lanes.

  port:
    $ref: /schemas/graph.yaml#/properties/port
    description: V-by-One HS output to the panel.

required:
  - compatible
  - amlogic,lcd
  - port

additionalProperties: false

examples:
  - |
    encoder {
        compatible = "vbyone-amlogic-encoder";
        amlogic,lcd = <&lcd>;

        port {
            endpoint {
                remote-endpoint = <&panel_in>;
            };
        };
    };
