package io.giftiff.tiff.write;

import io.giftiff.picture.Origin;
import io.giftiff.tiff.read.RealPage;

/**
 * The origin of a caller's own pixels that are written with the tags of {@code page}. They take its
 * place in a stack, but not its overviews, which show other pixels.
 */
public record TagsOrigin(RealPage page) implements Origin {}
