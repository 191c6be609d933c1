package dev.trawl.internal.path;

/** The superclass of the public file set. It gives users no member, and lets {@link FileSetListing#in} reach the list. */
public abstract class ListingHolder {
    final FileSetListing listing;

    protected ListingHolder(FileSetListing listing) {
        this.listing = listing;
    }
}
