/** When to try again after a failure. */
package org.skep.engine.retry;
