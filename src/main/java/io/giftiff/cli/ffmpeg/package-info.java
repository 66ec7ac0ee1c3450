/** Runs ffmpeg to decode a video. Nothing outside the command line starts a process. */
@NullMarked
package io.giftiff.cli.ffmpeg;

import org.jspecify.annotations.NullMarked;
