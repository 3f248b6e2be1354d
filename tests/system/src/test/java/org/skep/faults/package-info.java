/** Load that remembers what was acknowledged, for tests that break the server under it. */
package org.skep.faults;
