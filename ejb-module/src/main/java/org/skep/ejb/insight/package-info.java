/** What an operator is shown of the delivery as a whole, and of one content. */
package org.skep.ejb.insight;
