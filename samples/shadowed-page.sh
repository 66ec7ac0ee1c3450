#!/bin/sh
# Draws the manual's page, with faint ink, a highlighter, a shadow and a scanner's bed, and thresholds it.
# Run it from the project's root after `mvn package`. It needs ImageMagick and the DejaVu fonts.
set -eu
convert -size 400x220 xc:gray92 -fill gray62 -draw 'rectangle 40,88 370,128' \
  -font DejaVu-Serif -pointsize 21 \
  -fill gray62 -annotate +50+66 'Faint ink, and a shadow' \
  -fill gray35 -annotate +50+116 'Marked with a highlighter' \
  -fill gray55 -annotate +50+166 'On the bed of a scanner' \
  \( -size 220x400 gradient:white-gray45 -rotate 90 \) -compose multiply -composite \
  -compose over -bordercolor gray6 -border 16 -blur 0x0.5 \
  -seed 1 -attenuate 0.12 +noise Gaussian -colorspace gray -depth 8 -strip docs/images/threshold-before.png
java -jar target/giftiff-cli.jar convert docs/images/threshold-before.png docs/images/threshold-after.png \
  --threshold auto --force
