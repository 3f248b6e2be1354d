/** The audit trail. */
package org.skep.persistence.audit;
