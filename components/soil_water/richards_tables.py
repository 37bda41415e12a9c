"""The hydraulic curves as tables, so that the solver's iteration needs no power or logarithm.

The solver's unknown is the *dryness* of a layer: ln(1 + s/cm), where s is how far its head lies below the air-entry
head. In a saturated layer it is simply s/cm, and negative. On that scale the curves are smooth from saturation to
air-dry, and Newton's method takes steps of a like size everywhere.
"""

from math import expm1, log1p

from greensward.components.hydraulics.curves import Hydraulics
from greensward.declare import Array, Matrix, constant, fail, part, scratch, shared_ports

LAYER = "soil_layer"
CM = constant(1.0, "cm")
NODES = 1121
PER_UNIT = 80.0
"""Table nodes per unit of dryness."""
GROWTH = expm1(1 / PER_UNIT)
DRIEST = 13.99
"""Just inside the table's end, at a head of -1.2 million cm."""


@shared_ports
class TabulatedSoil:
    """Piecewise-linear curves, shared by neighbouring layers of one soil."""

    hydraulics: Hydraulics = part("hydraulics", "van_genuchten")

    table_row: Array = scratch("1", axis=LAYER)
    entry_head: Array = scratch("cm", axis=LAYER)
    driest_content: Array = scratch("m3/m3", axis=LAYER)
    suction_table: Array = scratch("cm", axis=NODES)
    content_table: Matrix = scratch("m3/m3", axis=(LAYER, NODES))
    conductivity_table: Matrix = scratch("cm/d", axis=(LAYER, NODES))
    potential_table: Matrix = scratch("cm2/d", axis=(LAYER, NODES), doc="Conductivity integrated from the driest head")

    def derive_tables(self) -> None:
        if len(self.hydraulics.thickness) != len(self.table_row):
            fail("hydraulics.thickness differs from the solver's layers; set soil_water.thickness alone")
        for k in range(NODES):
            self.suction_table[k] = CM * expm1(k / PER_UNIT)
        row = -1
        for i in range(len(self.table_row)):
            self.entry_head[i] = self.hydraulics.entry_head(i)
            if self.hydraulics.new_soil(i):
                row += 1
                self.tabulate(i, row)
            self.table_row[i] = row
            self.driest_content[i] = self.content_table[row, NODES - 1]

    def tabulate(self, i: int, row: int) -> None:
        """Fill a row of the tables with the curves of a layer."""
        for k in range(NODES):
            head = self.entry_head[i] - self.suction_table[k]
            self.content_table[row, k] = self.hydraulics.water_content(i, head)
            self.conductivity_table[row, k] = self.hydraulics.conductivity(i, head)
        self.potential_table[row, NODES - 1] = 0.0
        for k in range(NODES - 2, -1, -1):
            mean = (self.conductivity_table[row, k] + self.conductivity_table[row, k + 1]) / 2
            self.potential_table[row, k] = self.potential_table[row, k + 1] + mean * self.width(k)
        if self.content_table[row, NODES - 1] >= self.content_table[row, 0]:
            fail("the residual water content of layer {} is not below that at saturation; check the soil", i + 1)
        if self.conductivity_table[row, NODES - 1] >= self.conductivity_table[row, NODES - 2] > 0:
            fail("the conductivity of layer {} rises as it dries; its pore connectivity (tau) is too low", i + 1)

    def width(self, k: int) -> float:
        """The distance from a node to the next, which is quicker to work out than to look up."""
        return (CM + self.suction_table[k]) * GROWTH

    def dryness_at(self, i: int, head: float) -> float:
        """The dryness at which the tables give this head."""
        suction = self.entry_head[i] - head
        if suction <= 0:
            return suction / CM
        k = int(min(log1p(suction / CM), DRIEST) * PER_UNIT)
        within = (suction - self.suction_table[k]) / self.width(k)
        return min((k + within) / PER_UNIT, DRIEST)

    def look_up(self, i: int, dryness: float) -> tuple[float, float, float, float]:
        """Head and water content, each followed by its derivative by dryness."""
        row, k, within = self.place(i, dryness)
        width = self.width(k)
        change = self.content_table[row, k + 1] - self.content_table[row, k]
        return (
            self.entry_head[i] - self.suction_table[k] - (within * width if dryness > 0 else dryness * CM),
            -width * PER_UNIT if dryness > 0 else -CM,
            self.content_table[row, k] + within * change,
            change * PER_UNIT if dryness > 0 else 0.0,
        )

    def conduction_at(self, i: int, dryness: float) -> tuple[float, float, float]:
        """The conductivity, its derivative by the head, and the matric flux potential, which is its integral."""
        row, k, within = self.place(i, dryness)
        width = self.width(k)
        wetter = self.conductivity_table[row, k]
        change = self.conductivity_table[row, k + 1] - wetter
        slope = -change / width
        drier = within * width if dryness > 0 else dryness * CM
        potential = self.potential_table[row, k] - drier * (wetter + 0.5 * within * change)
        return wetter + within * change, slope if dryness > 0 else 0.0, potential

    def place(self, i: int, dryness: float) -> tuple[int, int, float]:
        """The row, the node on the wet side, and the share of the way from that to the next."""
        position = dryness * PER_UNIT if dryness > 0 else 0.0
        return int(self.table_row[i]), int(position), position - int(position)
