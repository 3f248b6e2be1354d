/** The index: what is on offer, and in which overlay (X.609.9). */
package org.skep.persistence.content;
