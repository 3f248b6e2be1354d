package org.skep.ejb.lifecycle;

/** One piece of a timer's work. The name completes "failed to ..." in the log. */
record Step(String name, Runnable work) {}
