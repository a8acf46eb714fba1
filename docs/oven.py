from kitchen import oven

def bake(loaf):
    # region heat
    oven.heat(230)
    oven.wait(minutes=20)
    # endregion
    oven.put(loaf)
