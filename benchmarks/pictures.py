"""Measures how a catalogue is drawn, what the drawings weigh, and how fast it is harvested and mapped."""

import argparse
import re
import statistics
import time
import zlib
from collections import Counter
from contextlib import closing

from portal.app import create_app
from portal.pictures.stand_ins import UNKNOWN, drawing, drawing_name, drawing_names
from search.catalogue import Catalogue
from search.engines import open_engine


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--index", required=True)
    with closing(Catalogue(open_engine(parser.parse_args().index), cache_size=0)) as catalogue:
        sizes = [len(zlib.compress(drawing(name)[0])) for name in drawing_names()]
        print(f"{len(sizes)} drawings; compressed, median {statistics.median(sizes):.0f} B, largest {max(sizes)} B")
        drawn: Counter[str] = Counter()
        for record in catalogue.view().walk():
            by_shape = drawing_name({"shape": record.facets.get("shape", [])}) != UNKNOWN
            drawn["ornament" if drawing_name(record.facets) == UNKNOWN else "shape" if by_shape else "other"] += 1
        print(f"{drawn.total():,} records:", {by: f"{count / drawn.total():.1%}" for by, count in drawn.items()})

        client = create_app(catalogue).test_client()
        parts = re.findall("<loc>(.*?)</loc>", client.get("/sitemap.xml").text)
        start = time.process_time()
        listed = sum(client.get(part).text.count("<url>") for part in parts)
        print(f"{len(parts)} sitemaps, {listed:,} addresses, {(time.process_time() - start) / len(parts):.2f} s each")
        for prefix in ("oai_dc", "lido"):
            start, asked, harvested = time.process_time(), f"metadataPrefix={prefix}", 0
            while asked and harvested < 5000:
                page = client.get(f"/oai?verb=ListRecords&{asked}").text
                harvested += page.count("<header>")
                token = re.search(">([^<]+)</resumptionToken>", page)
                asked = f"resumptionToken={token[1]}" if token else ""
            print(f"{prefix}: {harvested / (time.process_time() - start):,.0f} records a second of processor time")


if __name__ == "__main__":
    main()
