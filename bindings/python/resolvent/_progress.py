"""The progress bar, which needs tqdm."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager

from ._extras import optional


@contextmanager
def progress_bar(get: Callable[[str], float]) -> Iterator[Callable[[], None]]:
    """Yields a function that shows the iterations and the residual, which `get` reads."""
    limit = int(get("max_iterations"))
    with optional("tqdm.auto", "progress").tqdm(total=limit) as bar:

        def show() -> None:
            bar.set_postfix_str(f"residual {get('residual'):.1e}", refresh=False)
            bar.update(int(get("iterations")) - bar.n)

        yield show
