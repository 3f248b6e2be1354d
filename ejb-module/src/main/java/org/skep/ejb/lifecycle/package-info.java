/** What the server does unasked: starting, sweeping, and saying whether it is well. */
package org.skep.ejb.lifecycle;
