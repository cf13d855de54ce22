# The same as in Directory.Build.props: the package works only with the program of its own release.
__version__ = "0.5.0"
