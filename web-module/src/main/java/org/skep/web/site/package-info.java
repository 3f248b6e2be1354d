/** Reads the files that define sites, and describes the sites in replies. */
package org.skep.web.site;
