#!/usr/bin/env bash
# Has GDAL write one slope in many ways. It has 21 × 19 samples, 10 m apart, and rises from 400 m in the
# south-west by 4 m a column and 1 m a row. The files named ramp* are not made here.
set -euo pipefail
cd "$(dirname "$0")"
export GDAL_PAM_ENABLED=NO
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# grid NAME EXPRESSION: an ASCII grid of an expression in the height h, the column c and the row r.
grid() {
    awk "BEGIN { print \"ncols 21\nnrows 19\nxllcorner 499995\nyllcorner 5539995\ncellsize 10\"
        for (r = 0; r < 19; r++) { for (c = 0; c < 21; c++) { h = 418 + 4 * c - r; printf \" %d\", $2 }; print \"\" } }" \
        >"$work/$1.asc"
}
# write NAME GRID OPTIONS…
write() {
    gdal_translate -q -a_srs EPSG:32632 -ot Int16 -co COMPRESS=DEFLATE "${@:3}" "$work/$2.asc" "$1"
}
# encoded NAME OPTIONS…
encoded() {
    gdal_translate -q -a_srs EPSG:32632 "${@:2}" "$work/slope.asc" "same_$1.tif"
}
tiles=(-co TILED=YES -co BLOCKXSIZE=16 -co BLOCKYSIZE=16)
grid slope h
grid upside_down "400 + 4 * c + r"
grid holed "(c >= 16 && r < 16) ? -500 : h"
grid tenths "(h - 300) * 10"
grid red "int((h + 10000) * 10 / 65536)"
grid green "int((h + 10000) * 10 / 256) % 256"
grid blue "(h + 10000) * 10 % 256"

encoded plain -ot Int16 -co BLOCKYSIZE=5
encoded unsigned_packbits -ot UInt16 -co COMPRESS=PACKBITS
encoded int32_lzw_predictor -ot Int32 -co COMPRESS=LZW -co PREDICTOR=2 -co ENDIANNESS=BIG
encoded float_tiles_predictor -ot Float32 -co COMPRESS=DEFLATE -co PREDICTOR=3 "${tiles[@]}"
encoded double_zstd_bigtiff -ot Float64 -co COMPRESS=ZSTD -co PREDICTOR=3 -co BIGTIFF=YES "${tiles[@]}"
encoded zstd_strips -ot Int16 -co COMPRESS=ZSTD -co PREDICTOR=2 -co BLOCKYSIZE=5 -co ENDIANNESS=BIG
encoded half_float -ot Float32 -co NBITS=16 -co COMPRESS=LZW
encoded bands -ot Int16 -b 1 -b 1 -co COMPRESS=LZW -co PREDICTOR=2
encoded planes -ot Int16 -b 1 -b 1 -co COMPRESS=DEFLATE -co INTERLEAVE=BAND "${tiles[@]}"
write same_point.tif slope -mo AREA_OR_POINT=Point
write same_south_up.tif upside_down -a_ullr 499995 5539995 500205 5540185
write same_scaled.tif tenths -ot UInt16 -a_scale 0.1 -a_offset 300
write same_scaled_with_datum.tif tenths -a_scale 0.1 -a_offset 300 -a_srs EPSG:32632+5773

write sparse.tif holed -a_nodata -500 -co SPARSE_OK=YES "${tiles[@]}"
gdalwarp -q -overwrite -dstalpha -dstnodata None -ot UInt16 -co COMPRESS=DEFLATE sparse.tif alpha.tif
write degrees.tif slope -a_srs EPSG:4326 -a_ullr 10.9895 50.0095 11.0105 49.9905
write web_mercator.tif slope -a_srs EPSG:3857 -a_ullr 0 8399833 210 8399643
write mercator.tif slope -a_srs EPSG:3395 -a_ullr 0 8362794 210 8362604
write equal_area.tif slope -a_srs EPSG:6933 -a_ullr 0 6351515 210 6351325
write europe.tif slope -a_srs EPSG:3034 -a_ullr 3999895 2800095 4000105 2799905
write krovak.tif slope -a_srs EPSG:5513 -a_ullr 1050000 740190 1050210 740000
write feet.tif slope -a_srs EPSG:2263
write feet_and_metres.tif slope -a_srs EPSG:2263+5703
write metres_and_feet.tif slope -a_srs EPSG:26918+6360
write full_range.tif slope -ot UInt16 -scale 400 498 0 65535 -a_nodata 0
write no_place.tif slope -ot Float32 -co PROFILE=BASELINE
write picture.tif slope -ot UInt16 -co PROFILE=BASELINE
gdal_translate -q -co COMPRESS=LERC "$work/slope.asc" lerc.tif
gdalbuildvrt -q -separate "$work/colours.vrt" "$work"/{red,green,blue}.asc
gdal_translate -q -ot Byte -co PHOTOMETRIC=RGB -co COMPRESS=DEFLATE "$work/colours.vrt" terrain_rgb.tif
for name in degrees web_mercator feet; do
    gdal_translate -q -of AAIGrid "$name.tif" "$name.asc"
done
gdal_create -q -outsize 18 16 -ot Int16 -burn 7 -co COMPRESS=LZW "${tiles[@]}" flat_lzw_tiles.tif
