/** Skep's own routes for operators. */
package org.skep.web.admin;
