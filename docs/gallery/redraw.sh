#!/usr/bin/env bash
# Redraws the gallery: a picture of each scene in scenes/, and a floor plan.
set -euo pipefail
cd "$(dirname "$0")/../.."
gable() { cargo run --quiet --release -- "$@"; }

for scene in scenes/*.kdl; do
    name=$(basename "$scene" .kdl)
    case $name in
        cottages) view=(--hide-roofs --camera lane) ;;
        plan) view=(--hide-roofs --from 170,60) ;;
        roofs) view=(--from 160,36) ;;
        *) view=() ;;
    esac
    gable render "$scene" -o "docs/gallery/$name.jpg" --size 1280x640 "${view[@]}"
done
gable plan scenes/cottage.kdl -o docs/gallery/cottage.svg
