/**
 * The one LZW engine. An {@link LzwDialect} says how codes are laid out; {@link LzwEncoder} and
 * {@link LzwDecoder} do the rest, on arrays or on streams.
 *
 * <h2>A worked example</h2>
 *
 * <p>Take {@code LzwDialect.gif(2).withTableSize(12)}: GIF with four colours, and a table so small
 * that it soon fills. Codes 0 to 3 are the literals, written a to d here; 4 is the clear code, and
 * 5 the stop code. New strings are numbered from 6. The input {@code abababaab} gives nine codes:
 *
 * <pre>
 * Code  Bits  String  Encoder adds  Decoder adds
 *    4   100  clear
 *    0   000  a       6=ab
 *    1   001  b       7=ba          6=ab
 *    6   110  ab      8=aba         7=ba
 *    8  1000  aba     9=abaa        8=aba
 *    4  0100  clear
 *    0   000  a       6=ab
 *    1   001  b                     6=ab
 *    5   101  stop
 * </pre>
 *
 * <p><b>Encoding.</b> The encoder reads the longest string that is in its table, writes that
 * string's code, and adds the string plus the next input byte as a new entry. At first the table
 * has only literals, so it writes a and adds ab. Two bytes later ab comes again, and takes one
 * code.
 *
 * <p><b>Decoding.</b> The table is never sent. The decoder adds the same entries one code later,
 * because the last byte of an entry is the first byte of the next code's string.
 *
 * <p><b>A code that is not defined yet.</b> The encoder uses 8 right after adding it, so the
 * decoder gets 8 while it knows only that entry 8 is ab plus one byte. That byte is the first of
 * the next string, which is entry 8 itself. So it is a, and the string is aba. Any higher code
 * would mean damaged data.
 *
 * <p><b>Widths.</b> Both sides count entries, so widths are not sent either. Codes have 3 bits
 * until the next one could be 8, and then 4. TIFF's "early change" widens one code sooner.
 *
 * <p><b>Clearing.</b> Two entries before the table is full, the encoder writes a clear code at the
 * current width. Both sides forget their strings and go back to 3 bits, so the last ab takes two
 * codes again.
 *
 * <p><b>Packing.</b> GIF fills each byte from its low bit, and TIFF from its high bit. Here the
 * first byte is, from its high end, the low two bits of the third code, the second code and the
 * first: {@code 01 000 100}. The 29 bits and three of padding are {@code 44 8c 84 14}.
 *
 * <h2>The classes behind these steps</h2>
 *
 * <p>The source calls the codes between two clears a <em>run</em>. A code's <em>slot</em> is the
 * number of the entry that the encoder adds with it: 6, 7, 8 and 9 in the first run above.
 *
 * <ul>
 *   <li>Encoding and clearing: {@code LzwEncoder} finds strings in an {@code LzwDictionary}. {@link
 *       FastLzwEncoder} uses {@code Lane}s instead, whose smaller table may forget a string.
 *   <li>Widths: {@code CodeSchedule} counts slots, for the writer and the reader alike.
 *   <li>Packing: {@code LzwCodeWriter} turns codes into bytes, and {@code LzwCodeReader} back.
 *   <li>Decoding: {@code StringTable} expands codes. The entry that lacks its last byte is its
 *       <em>open</em> entry, and {@code code == slot - 1} is the case of code 8. {@code LzwDecoder}
 *       acts on the clear and stop codes.
 * </ul>
 */
@NullMarked
package io.giftiff.lzw;

import org.jspecify.annotations.NullMarked;
