import gc

from hypothesis import settings

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


def pytest_collection_finish():
    """The modules and the tests themselves stay to the end, so the garbage collector need not search them."""
    gc.freeze()
    gc.set_threshold(30_000)
