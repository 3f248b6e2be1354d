/** Shows the audit trail, and adds refusals to it. */
package org.skep.ejb.audit;
