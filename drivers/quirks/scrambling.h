/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Above 340 MHz, an HDMI source sends a usable signal only if it believes that its
 * sink can unscramble it. A transmitter that is soldered to it has no EDID to say so.
 */
#ifndef VBYONE_QUIRKS_SCRAMBLING_H
#define VBYONE_QUIRKS_SCRAMBLING_H

#include <drm/drm_connector.h>
#include <drm/drm_encoder.h>

#define HDMI_2_0_MAX_TMDS_KHZ 600000

static inline void vbyone_offer_scrambling(struct drm_connector *connector)
{
	struct drm_display_info *info = &connector->display_info;
	struct drm_encoder *encoder;

	if (connector->edid_blob_ptr)
		return;

	drm_connector_for_each_possible_encoder(connector, encoder) {
		if (encoder->encoder_type != DRM_MODE_ENCODER_TMDS)
			continue;

		info->max_tmds_clock = HDMI_2_0_MAX_TMDS_KHZ;
		info->hdmi.scdc.supported = true;
		info->hdmi.scdc.scrambling.supported = true;
	}
}

#endif
