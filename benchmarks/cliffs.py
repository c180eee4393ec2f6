"""All the work that is compared with the first release, as one table."""

import cliff_loading
import cliff_printing
import cliff_search
import cliff_startup
import cliff_wide
from release import cliffs_heading

if __name__ == "__main__":
    cliffs_heading()
    for module in (cliff_wide, cliff_search, cliff_printing, cliff_loading, cliff_startup):
        module.rows()
