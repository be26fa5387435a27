# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/panel/innolux,vbyone-common.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Common properties of Innolux V-by-One HS signage panels

maintainers:
  - The vbyone project <maintainers@vbyone.invalid>

description:
  The S485AJ1-A01, S500DJ2-KS5 and S850DJJ-T03 share a converter interface, with
  PWM at 150 to 170 Hz. The delays of the logic are assumed, and may be
  shortened by someone who knows the true ones.

allOf:
  - $ref: vbyone-common.yaml#
  - $ref: vbyone-converter.yaml#

properties:
  power-to-video-delay-ms:
    description: Assumed.
    default: 20

  video-to-light-delay-ms:
    description: Assumed.
    default: 500

  dark-to-video-off-delay-ms:
    description: Assumed.
    default: 200

  video-off-to-power-off-delay-ms:
    description: Assumed.
    default: 10

  off-on-delay-ms:
    description: Assumed, as 200 ms to discharge and then 1000 ms.
    default: 1200

  backlight-power-to-pwm-delay-ms:
    description: Tr1 plus TPWM.
    default: 120
    minimum: 120

  pwm-to-light-delay-ms:
    description: Ton.
    default: 300
    minimum: 300

  light-to-duty-change-delay-ms:
    description: Ton1.
    default: 300
    minimum: 300

  backlight-off-delay-ms:
    description: Toff.
    default: 300
    minimum: 300

required:
  - pwms
  - backlight-enable-gpios

additionalProperties: true
