/** Works out, from what peers report, between which sites the traffic went. */
package org.skep.ejb.traffic;
