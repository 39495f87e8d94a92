/** Internal. Reads study and model files, and says where and how they are wrong. */
package org.ecosweep.internal.study;
