/** What every command shares: the standard streams, exit codes, error messages and JSON output. */
@NullMarked
package io.giftiff.cli.support;

import org.jspecify.annotations.NullMarked;
