/** Folders on the local disk or on any Hadoop file system, and who may write to them. */
package org.ecosweep.internal.storage;
