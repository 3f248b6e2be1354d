/** Sites: their subnets and regions, and the costs between them. */
package org.skep.persistence.site;
