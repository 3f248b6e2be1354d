/**
 * What all doors share: reading a request, knowing its sender, and writing replies and refusals.
 */
package org.skep.web.http;
