/**
 * The HTTP layer. Each resource parses a request, calls a service and writes the reply. The rules
 * are in the services.
 */
package org.skep.web;
