/** What the integration tests stand on: a real server, a real database and a plain HTTP client. */
package org.skep.harness;
