/**
 * What all protocols share: reading a request, identifying its sender, and writing replies and
 * refusals.
 */
package org.skep.web.http;
