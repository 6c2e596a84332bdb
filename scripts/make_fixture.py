"""Write the newest format's catalogue in data/formats/. Run it only until that format is released."""

import gzip
import tempfile
from pathlib import Path

import azcat
from azcat.store.formats import NEWEST

ROOT = Path(__file__).parent.parent


def build_as_the_fixtures(db: str, multiplicities: bool = False) -> None:
    catalogue, cuspidals = azcat.Catalogue(db), ROOT / "data/reference/mixed.toml"
    for group in ("Sp", "SO", "GL"):
        catalogue.build(group, 2, max_exponent=1, cuspidals=cuspidals)
    catalogue.build("Sp", 5, max_exponent=2, parity="good", multiplicities=multiplicities)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        db = Path(folder) / "fixture.db"
        build_as_the_fixtures(str(db), multiplicities=True)
        (ROOT / "data" / "formats" / f"{NEWEST.revision}.db.gz").write_bytes(gzip.compress(db.read_bytes(), mtime=0))
