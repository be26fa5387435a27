/* SPDX-License-Identifier: GPL-2.0-only */
/* vbyone_transition is for people. The others record all that the sequencer is told. */
#undef TRACE_SYSTEM
#define TRACE_SYSTEM vbyone

#if !defined(VBYONE_CORE_TRACE_H) || defined(TRACE_HEADER_MULTI_READ)
#define VBYONE_CORE_TRACE_H

#include <linux/tracepoint.h>

#include "private.h"

#define VBYONE_TRACE_NAME 32
#define VBYONE_TRACE_STATE 16

TRACE_EVENT(vbyone_transition,
	    TP_PROTO(struct device *dev, const char *machine, const char *from, const char *to),
	    TP_ARGS(dev, machine, from, to),
	    TP_STRUCT__entry(__array(char, dev, VBYONE_TRACE_NAME)
			     __array(char, machine, VBYONE_TRACE_STATE)
			     __array(char, from, VBYONE_TRACE_STATE)
			     __array(char, to, VBYONE_TRACE_STATE)),
	    TP_fast_assign(strscpy_pad(__entry->dev, dev_name(dev), VBYONE_TRACE_NAME);
			   strscpy_pad(__entry->machine, machine, VBYONE_TRACE_STATE);
			   strscpy_pad(__entry->from, from, VBYONE_TRACE_STATE);
			   strscpy_pad(__entry->to, to, VBYONE_TRACE_STATE);),
	    TP_printk("%s %s %s -> %s", __entry->dev, __entry->machine, __entry->from, __entry->to)
);

/* The arguments of a call into the sequencer, or what it returned, as they lie in memory. */
TRACE_EVENT(vbyone_call,
	    TP_PROTO(struct device *dev, const char *what, s64 now, const void *data, size_t size),
	    TP_ARGS(dev, what, now, data, size),
	    TP_STRUCT__entry(__array(char, dev, VBYONE_TRACE_NAME)
			     __array(char, what, VBYONE_TRACE_STATE)
			     __field(s64, now)
			     __dynamic_array(u8, data, size)),
	    TP_fast_assign(strscpy_pad(__entry->dev, dev_name(dev), VBYONE_TRACE_NAME);
			   strscpy_pad(__entry->what, what, VBYONE_TRACE_STATE);
			   __entry->now = now;
			   memcpy(__get_dynamic_array(data), data, size);),
	    TP_printk("%s %s %lld %s", __entry->dev, __entry->what, __entry->now,
		      __print_hex_str(__get_dynamic_array(data), __get_dynamic_array_len(data)))
);

#endif

#undef TRACE_INCLUDE_PATH
#define TRACE_INCLUDE_PATH core
#define TRACE_INCLUDE_FILE trace
#include <trace/define_trace.h>
