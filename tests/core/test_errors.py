import warnings

import pytest

from dragkite.core.errors import ignoring_warnings


def test_blocks_that_overlap_as_in_two_threads_leave_the_warning_filters_as_they_were():
    warnings.simplefilter("error")
    before = list(warnings.filters)
    first, second = ignoring_warnings("known"), ignoring_warnings("known")
    first.__enter__()
    second.__enter__()
    first.__exit__(None, None, None)
    warnings.warn("known and harmless", stacklevel=1)
    with pytest.raises(UserWarning):
        warnings.warn("news", stacklevel=1)
    second.__exit__(None, None, None)
    assert warnings.filters == before
