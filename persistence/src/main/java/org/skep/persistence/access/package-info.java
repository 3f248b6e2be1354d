/** Who is calling, what they own, and who is admitted to closed content. */
package org.skep.persistence.access;
