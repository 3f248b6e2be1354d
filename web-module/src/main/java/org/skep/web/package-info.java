/** The doors. Each parses a request, calls a service and writes the reply, and decides nothing. */
package org.skep.web;
