/** The command line: arguments in, text out. It is not part of the API. */
@NullMarked
package io.giftiff.cli;

import org.jspecify.annotations.NullMarked;
