/** The OpenAPI document, made from the same records that are read and written. */
package org.skep.protocol.openapi;
