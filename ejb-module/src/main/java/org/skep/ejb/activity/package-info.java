/** The peer activity service (X.609.1). */
package org.skep.ejb.activity;
