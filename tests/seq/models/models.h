/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef VBYONE_TESTS_MODELS_H
#define VBYONE_TESTS_MODELS_H

struct vbyone_seq_config;

/* Fills in a built-in panel with all its pins wired. Returns its name, or NULL after the last. */
const char *vbyone_model_config(unsigned int index, struct vbyone_seq_config *config);

#endif
