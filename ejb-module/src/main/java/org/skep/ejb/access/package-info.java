/** Identifies callers, and issues the tokens that they carry. */
package org.skep.ejb.access;
