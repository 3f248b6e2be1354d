/** Keeps content on disk, where only bytes that match their hash are written or read. */
package org.skep.engine.store;
