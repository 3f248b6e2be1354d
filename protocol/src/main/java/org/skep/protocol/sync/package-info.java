/** Skep's own batched messages, in which one request speaks for many contents. */
package org.skep.protocol.sync;
